<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-2.xsd">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation>
      <fileName>isaura-p1.jpg</fileName>
    </sourceImageInformation>
  </Description>
  <Tags>
    <OtherTag ID="BT1" LABEL="TitlePageZone" DESCRIPTION="block type TitlePageZone"/>
    <OtherTag ID="LT2" LABEL="DefaultLine" DESCRIPTION="line type DefaultLine"/>
    <OtherTag ID="BT3" LABEL="GraphicZone:ornamentation" DESCRIPTION="block type GraphicZone:ornamentation"/>
  </Tags>
  <Layout>
    <Page ID="p1" PHYSICAL_IMG_NR="1" PRINTED_IMG_NR="1" WIDTH="1500" HEIGHT="2160">
      <PrintSpace HPOS="0" VPOS="0" WIDTH="1500" HEIGHT="2160">
        <TextBlock ID="p1-title" HPOS="286" VPOS="233" WIDTH="839" HEIGHT="1068" TAGREFS="BT1">
          <Shape>
            <Polygon POINTS="286 235 1124 233 1125 1299 287 1301"/>
          </Shape>
          <TextLine ID="p1-title-1" HPOS="292" VPOS="239" WIDTH="826" HEIGHT="143" TAGREFS="LT2" BASELINE="292 376 1118 374">
            <Shape>
              <Polygon POINTS="292 241 1118 239 1118 380 292 382"/>
            </Shape>
            <String CONTENT="ISAURA:" HPOS="292" VPOS="239" WIDTH="826" HEIGHT="143"/>
          </TextLine>
          <TextLine ID="p1-title-2" HPOS="578" VPOS="433" WIDTH="264" HEIGHT="46" TAGREFS="LT2" BASELINE="578 470 842 470">
            <Shape>
              <Polygon POINTS="578 433 681 433 720 434 842 434 842 473 720 473 681 479 578 479"/>
            </Shape>
            <String CONTENT="OR, THE" HPOS="578" VPOS="433" WIDTH="264" HEIGHT="46"/>
          </TextLine>
          <TextLine ID="p1-title-3" HPOS="380" VPOS="507" WIDTH="667" HEIGHT="130" TAGREFS="LT2" BASELINE="380 631 1047 630">
            <Shape>
              <Polygon POINTS="380 508 1047 507 1047 636 380 637"/>
            </Shape>
            <String CONTENT="Star-Taker." HPOS="380" VPOS="507" WIDTH="667" HEIGHT="130"/>
          </TextLine>
          <TextLine ID="p1-title-4" HPOS="692" VPOS="696" WIDTH="43" HEIGHT="43" TAGREFS="LT2" BASELINE="692 735 735 735">
            <Shape>
              <Polygon POINTS="692 696 735 696 735 739 692 739"/>
            </Shape>
            <String CONTENT="A" HPOS="692" VPOS="696" WIDTH="43" HEIGHT="43"/>
          </TextLine>
          <TextLine ID="p1-title-5" HPOS="347" VPOS="784" WIDTH="712" HEIGHT="92" TAGREFS="LT2" BASELINE="347 871 1059 870">
            <Shape>
              <Polygon POINTS="347 785 1059 784 1059 875 347 876"/>
            </Shape>
            <String CONTENT="COMEDY." HPOS="347" VPOS="784" WIDTH="712" HEIGHT="92"/>
          </TextLine>
          <TextLine ID="p1-title-6" HPOS="361" VPOS="923" WIDTH="709" HEIGHT="68" TAGREFS="LT2" BASELINE="361 971 1070 970">
            <Shape>
              <Polygon POINTS="361 931 422 930 434 929 470 929 481 942 570 942 580 942 712 942 721 923 860 923 870 923 933 923 944 923 1070 923 1070 974 944 974 933 991 870 991 860 974 721 974 712 975 580 975 570 974 481 974 470 974 434 974 422 975 361 976"/>
            </Shape>
            <String CONTENT="As it was never Acted by Their" HPOS="361" VPOS="923" WIDTH="709" HEIGHT="68"/>
          </TextLine>
          <TextLine ID="p1-title-7" HPOS="501" VPOS="986" WIDTH="425" HEIGHT="69" TAGREFS="LT2" BASELINE="501 1034 926 1034">
            <Shape>
              <Polygon POINTS="501 986 712 986 724 991 926 991 926 1038 724 1038 712 1055 501 1055"/>
            </Shape>
            <String CONTENT="Majeſties Servants." HPOS="501" VPOS="986" WIDTH="425" HEIGHT="69"/>
          </TextLine>
          <TextLine ID="p1-title-8" HPOS="419" VPOS="1113" WIDTH="587" HEIGHT="68" TAGREFS="LT2" BASELINE="419 1161 1006 1160">
            <Shape>
              <Polygon POINTS="419 1119 609 1118 619 1113 682 1113 691 1119 791 1119 802 1113 1006 1113 1006 1164 802 1164 791 1164 691 1164 682 1181 619 1181 609 1164 419 1165"/>
            </Shape>
            <String CONTENT="Written by Mrs. Fairlamb." HPOS="419" VPOS="1113" WIDTH="587" HEIGHT="68"/>
          </TextLine>
          <TextLine ID="p1-title-9" HPOS="454" VPOS="1240" WIDTH="521" HEIGHT="54" TAGREFS="LT2" BASELINE="454 1278 975 1278">
            <Shape>
              <Polygon POINTS="454 1243 510 1243 518 1247 585 1247 592 1240 639 1240 645 1240 731 1240 738 1244 838 1244 847 1244 928 1244 939 1254 975 1254 975 1289 939 1289 928 1282 847 1282 838 1294 738 1294 731 1294 645 1294 639 1282 592 1282 585 1283 518 1283 510 1281 454 1281"/>
            </Shape>
            <String CONTENT="Sic itur ad aſtra. Virg. Æn. 9." HPOS="454" VPOS="1240" WIDTH="521" HEIGHT="54"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p1-device" HPOS="547" VPOS="1348" WIDTH="338" HEIGHT="337" TAGREFS="BT3">
          <Shape>
            <Polygon POINTS="547 1348 884 1348 885 1685 548 1685"/>
          </Shape>
        </TextBlock>
        <TextBlock ID="p1-imprint" HPOS="309" VPOS="1743" WIDTH="813" HEIGHT="193" TAGREFS="BT1">
          <Shape>
            <Polygon POINTS="309 1745 1122 1743 1122 1934 309 1936"/>
          </Shape>
          <TextLine ID="p1-imprint-1" HPOS="544" VPOS="1750" WIDTH="329" HEIGHT="51" TAGREFS="LT2" BASELINE="544 1790 873 1790">
            <Shape>
              <Polygon POINTS="544 1750 873 1750 873 1801 544 1801"/>
            </Shape>
            <String CONTENT="LONDON," HPOS="544" VPOS="1750" WIDTH="329" HEIGHT="51"/>
          </TextLine>
          <TextLine ID="p1-imprint-2" HPOS="315" VPOS="1815" WIDTH="801" HEIGHT="58" TAGREFS="LT2" BASELINE="315 1857 1116 1855">
            <Shape>
              <Polygon POINTS="315 1817 462 1816 470 1815 631 1815 640 1820 768 1820 780 1830 818 1830 825 1816 890 1816 901 1820 993 1820 1002 1816 1116 1815 1116 1860 1002 1861 993 1873 901 1873 890 1860 825 1860 818 1861 780 1861 768 1867 640 1867 631 1860 470 1860 462 1860 315 1861"/>
            </Shape>
            <String CONTENT="Printed for Abel Quoin, at the Sign of the" HPOS="315" VPOS="1815" WIDTH="801" HEIGHT="58"/>
          </TextLine>
          <TextLine ID="p1-imprint-3" HPOS="327" VPOS="1872" WIDTH="776" HEIGHT="58" TAGREFS="LT2" BASELINE="327 1913 1103 1911">
            <Shape>
              <Polygon POINTS="327 1873 599 1872 606 1872 719 1872 731 1872 999 1872 1009 1879 1103 1878 1103 1923 1009 1924 999 1929 731 1929 719 1916 606 1916 599 1929 327 1930"/>
            </Shape>
            <String CONTENT="Folded Leaf in Paul’s Church-yard. 1683." HPOS="327" VPOS="1872" WIDTH="776" HEIGHT="58"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
